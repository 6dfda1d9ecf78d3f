/** Shapes in which the weightiest list is not the rows, beside like shapes in which it is. */
import type { Shape } from './shape.js';

const TIMES = `'${Array.from({ length: 24 }, (_, hour) => `2031-05-01T${10 + hour}:00`).join()}'`;
const pairs = (keys: string): string => keys.replace(/\w+/g, (key) => `key='${key}' string=text`);

export const SERIES: Shape[] = [
  ['readings in bare runs', '/feed/run/level', `feed(run*2(level*24=number(@at=date @flag='P')))`],
  [
    'readings at the same times',
    '/site/values/value',
    `site(name=text values*2(value*24=number(@at=${TIMES}) note*2(code=word)))`,
  ],
  [
    'meter readings in some entries of a feed',
    '/feed/entry/block/reading',
    `feed(entry*14(id=code title=text published=date updated=date link*2(@rel=key @href=code) block?(reading*24(cost=int period(length='60' start=date) value=int))))`,
  ],
  [
    'a few dated prices of each product',
    '/shop/product',
    `shop(product*9(id=id name=text maker=text price*2-3=number(@from=date)))`,
  ],
  ['cells with a number twice', '/sheet/row', `sheet(row*9(cell*14(@value=number p=number)))`],
];

export const REFERENCES: Shape[] = [
  [
    'findings before the rules that they break',
    '/report/bug',
    `report(bug*8(@type='key0,key1,key2,key3' @rank=int class(@name=code) line(@at=id)) rule*4(@type=key title=essay details=essay advice=essay))`,
  ],
  [
    'tasks and their assignments',
    '/plan/tasks/task',
    `plan(tasks(task*10(uid=position name=text start=date end=date work=code cost=number)) links(link*10(uid=id taskUid=position person=int work=code)))`,
  ],
  [
    'results before their definitions',
    '/run/results/result',
    `run(results(result*9(@testId=key @outcome=word @took=number @host='h')) tests(UnitTest*9(@id=key @name=text method(@class=code @call=code))))`,
  ],
  [
    'loans of the books that follow',
    '/library/loans/loan',
    `library(loans(loan*12(book=key reader=word due=date back=flag)) books(book*12(id=key title=text by=text isbn=code)))`,
  ],
  [
    'a few notes on a catalogue',
    '/shop/product',
    `shop(product*30(id=position name=text price=number stock=id) note*4(productId=position by=word text=text))`,
  ],
  [
    'options of properties before a few goods',
    '/trade/goods/good',
    `trade(properties(property(id=code name=text option*2(id=code label=text)) property(id=code name=text option*40(id=key label=text))) goods(good*3(sku=code name=text price=number colour=key made=date)))`,
  ],
  [
    'many numbered categories before a few offers',
    '/shop/offers/offer',
    `shop(categories(category*200=text(@id=position)) offers(offer*4(@id=code name=text price=number url=code categoryId=position)))`,
  ],
];

export const SINGLE_RECORDS: Shape[] = [
  [
    'one book after a header',
    '/message/book',
    `message(header(by=text sent=date) book(ref=code form=word title=text pages=id lang=word stock=int id*2(type=key value=code) size*3(of=key mm=number) author*3(role=word name=text) topic*9(scheme=int code=code name=text) blurb*2=essay price*4(amount=number currency=key)))`,
  ],
  [
    'one plant with its neighbours',
    '/herbs/herb',
    `herbs(herb(@id=id name=text family=word height=int soil=word light=word uses(use*2=text) neighbours(neighbour*20(code=code name=text))))`,
  ],
  [
    'one protein with many lists',
    '/db/entry',
    `db(@release=id entry(@created=date @version=int name=code protein=text organism=text sequence=essay mass=id length=id accession*3=code reference*6(title=text year=id) comment*6(@type=word text=text) link*20(@type=word @id=code) keyword*9=text feature*12(@kind=word from=id to=id)) copyright=text)`,
  ],
  [
    'one order with its lines',
    '/orders/order/line',
    `orders(order(id=id who=text placed=date city=word zip=id paid=flag note*2=text line*20(sku=code qty=int price=number)))`,
  ],
];

export const NAMESAKES: Shape[] = [
  [
    'cases beside suites with the same fields',
    '//case',
    `run(suite(@name=code @result=word @time=number results(suite*2(@name=code @result=word @time=number results(case*3(@name=code @result=word @time=number) suite(@name=code @result=word @time=number results(case*4(@name=code @result=word @time=number))))))))`,
  ],
  [
    'one loose unit beside groups',
    '//unit',
    `phrases(file*2(@id=code @from='en' @to='de' body(unit(@id=code source=text target=text) group*2(@id=code unit*2(@id=code source=text target=text)))))`,
  ],
  [
    'parts that a thing needs',
    '/things/thing',
    `things(thing*5(@id=id label=text state=word needs(list(thing*0-2(@id=id label=text state=word)))))`,
  ],
  [
    'the manager of each employee',
    '/staff/employee',
    `staff(employee*6(id=id name=text manager?(employee(id=id name=text))))`,
  ],
  [
    'a tree with a wrapper',
    '//node',
    `tree(node*3(id=id name=text children(node*2(id=id name=text))))`,
  ],
  [
    'a tree with two wrappers',
    '//item',
    `menu(item*3(id=id name=text sub(items(item*2(id=id name=text sub(items(item*2(id=id name=text))))))))`,
  ],
  [
    'a reply of nested values',
    '/reply/value/struct/member/value/array/value',
    `reply(value(struct(member*2(name=code value(array(value*3(struct(member*3(name=key value(string=text))))))))))`,
  ],
  [
    'a property list of tracks and playlists',
    '/plist/dict/dict/dict',
    `plist(dict(${pairs('version')} key='tracks' dict(${`key=id dict(${pairs('id name artist album genre')}) `.repeat(9)}) key='lists' array(dict*2(${pairs('name owner order')}))))`,
  ],
  [
    'a property list with one array',
    '/plist/dict/array/dict',
    `plist(dict(${pairs('version name')} key='items' array(dict*5(${pairs('name path')}))))`,
  ],
  [
    'units loose and in groups',
    '//unit',
    `phrases(file*2(@id=code @from='en' @to=word body(unit*2(@id=code source=text target=text) group(@id=code unit(@id=code source=text target=text)))))`,
  ],
  [
    'rows and sections with one tag',
    '/report/rows//row[cell]',
    `report(rows(row*3(@type='section' head(cell*2(@value=text)) rows(row*3(@type='data' cell*2(@value=number)) row(@type='section' head(cell*2(@value=text)) rows(row*2(@type='data' cell*2(@value=number))))))))`,
  ],
];

export const WRAPPERS: Shape[] = [
  [
    'trades behind wrappers',
    '/list/buy | /list/income | /list/sell',
    `list(from=date buy*2(bought(ref(id=id day=date) stock=code units=int total=number) how=word) income*4(ref(id=id day=date) stock=code total=number) sell(sold(ref(id=id day=date) stock=code units=int total=number)))`,
  ],
  [
    'a last message about the sender',
    '/batch/message/slip',
    `batch(message*5(slip(no=id party=text sum=number)) message(sender(code=code)))`,
  ],
  [
    'messages of several kinds',
    '/batch/message',
    `batch(message*9(order(id=id sum=number)) message(refund(id=id why=text)))`,
  ],
];

/** The rows of a tidy table, where a plain one has others. */
export const TIDY: Shape[] = [
  [
    'features in envelopes',
    '/map/member/road',
    `map(member*6(road(@id=code name=text lanes=int)))`,
  ],
  [
    'matches of hits of queries',
    ['/search/query/hit', '/search/query/hit/match'],
    `search(query*3(id=id name=text length=id score=number hit*2(id=code name=text match*1-2(from=id to=id score=number chance=number gaps=id length=id))))`,
  ],
];
