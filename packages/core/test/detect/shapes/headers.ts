import type { Shape } from './shape.js';

export const HEADERS: Shape[] = [
  [
    'a feed described beside its items',
    '/news/item',
    `news(about(@id=code title=text link=code summary=text contents(ref*3(@to=code))) item*3(@id=code title=text link=code summary=text))`,
  ],
  [
    'a logo before the items',
    '/news/item',
    `news(logo(title=text link=code summary=text file=code) item*8(title=text link=code summary=text))`,
  ],
  [
    'one of another kind that comes first',
    '/shelf/map | /shelf/book',
    `shelf(map(title=text year=int price=number scale=id) book*3(title=text year=int price=number))`,
  ],
  [
    'the product among its own metadata',
    '/list/parts/part',
    `list(about(made=date by=text part(name=code version=code)) parts(part*6(name=code version=code)))`,
  ],
  [
    'styles that the cells name',
    '/book/sheet/row',
    `book(styles(style*25(@id=key @font=code @size=number @colour=code @fill=code @edge=code)) sheet(row*8(cell*5=mixed(@style=key))))`,
  ],
  [
    'styles that places link to',
    '/map/place',
    `map(style*8(@id=key colour=code icon=code x=number y=number scale=number) place*6(name=text look='#key0,#key1,#key2' at=code))`,
  ],
  [
    'a schema and its only row',
    '/set/changes/row',
    `set(schema(column*4(@name='a,b,c,d' @type=word @at=position)) changes(row(a=id b=text c=date d=int)))`,
  ],
  [
    'settings and the only page',
    '/site/page',
    `site(info(name=text base=code areas(area*30=code(@key=id))) page(title=text id=id edit(id=id at=date by=text note=essay size=id body=essay)))`,
  ],
  [
    'pairs before a footer',
    '/report/body/lines/line',
    `report(body(title=text day=date lines(line*30(what=text sum=number))) footer(a=id b=id c=id d=id e=id f=id g=date h=text))`,
  ],
  [
    'named cells before their totals',
    '/report/row',
    `report(row*30(cell*3=number(@name='net,tax,gross')) totals(net=number tax=number gross=number))`,
  ],
  [
    'links before the only entry',
    '/feed',
    `feed(title=text link*3(@rel=key @href=code @type='t') entry(title=text id=code updated=date by=text summary=essay content=essay))`,
  ],
  [
    'a set of one article',
    '/articles/article',
    `articles(article(id=id title=text year=int authors(author*8(last=text first=text)) topics(topic*9=text(@id=code)) cites(cite*20(title=text id=id year=id))))`,
  ],
];
