import type { Shape } from './shape.js';

export const NESTED: Shape[] = [
  [
    'menus within menus',
    '//entry',
    `bar(menu*4(@id=code popup(entry*6(@id=code @label=text) menu*2(@id=code popup(entry*3(@id=code @label=text))))))`,
  ],
  [
    'places in the inner folders only',
    '/map/folder/folder/place',
    `map(folder*2(name=text folder*2(name=text place*2-3(name=text at=code))))`,
  ],
  [
    'a few papers with many authors',
    '/feed/entry',
    `feed(entry*3(id=code updated=date published=date title=text summary=essay author*15(name=text lab?=text)))`,
  ],
  [
    'points with one measurement',
    '/gpx/trk/trkseg/trkpt',
    `gpx(trk*3(name=text trkseg*1-2(trkpt*40(@lat=number @lon=number ele=number))))`,
  ],
  [
    'dictionary',
    '/dictionary/entry',
    `dictionary(entry*50(seq=id spelling*0-2(text=code) reading*1-2(text=code) sense*1-4(pos*1-2=word gloss*1-3=text)))`,
  ],
  [
    'groups of different things',
    '/Project/Group/Compile',
    `Project(Group(Reference*6(@Include=code Hint=code)) Group(Compile*30(@Include=code Kind=word)))`,
  ],
  [
    'fields of one type',
    '/air/station',
    `air(station*5(@id=id ${'abcdefgh'.replace(/./g, '$&(@min=number @max=number @mean=number) ')}))`,
  ],
  [
    'one record with typed fields',
    '/user',
    `user(${'abcdefgh'.replace(/./g, '$&=text(@type=word) ')})`,
  ],
  [
    'orders with lines',
    '/shop/order',
    `shop(order*3-40(@id=id who=text placed=date line*1-4(sku=code qty=int price=number)))`,
  ],
  ['two orders', '/shop/order', `shop(order*2(@id=id who=text line*3(sku=code qty=int)))`],
  [
    'products with offers',
    '/catalog/product',
    `catalog(product*400(@id=id name=text maker(name=word city=word) about=text updated=date offers(offer*1-5(@seller=code amount=number(@currency=word) stock=number))))`,
  ],
  [
    'films with their cast',
    '/films/film',
    `films(film*30(title=text year=int rating=number director=text genre*1-3=word actor*3-9(name=text role=text)))`,
  ],
  [
    'departments',
    '/company/department/employee',
    `company(department*3(@name=code employee*2-5(@id=id name=text title=word salary=number)))`,
  ],
  [
    'laps',
    '/db/Activity/Lap/Track/Point',
    `db(Activity(Id=date Lap*4(@Start=date Time=number Distance=number Speed=number Calories=number Avg(Value=number) Max(Value=number) Intensity=word Track(Point*20-60(Time=code Position(Lat=number Lon=number) Altitude=number)))))`,
  ],
  [
    'verses',
    '/text/book/chapter/verse',
    `text(book*3(@name=code chapter*2-9(@n=position verse*8-30=essay(@n=position))))`,
  ],
  [
    'a play',
    '/PLAY/ACT/SCENE/SPEECH',
    `PLAY(TITLE=text PERSONAE(PERSONA*12=text) ACT*3(TITLE=text SCENE*2-4(TITLE=text STAGEDIR*1-3=text SPEECH*10-40(SPEAKER=word LINE*1-9=text))))`,
  ],
  [
    'translation units',
    '/xliff/file/body/unit',
    `xliff(file*2(@original=code @source='en' @target='de' body(unit*5-12(@id=code source=text target=text note?=text))))`,
  ],
  [
    'translation memory',
    '/tmx/body/tu',
    `tmx(header(@tool=word prop*3=text(@type=key)) body(tu*20(@tuid?=id tuv*2(@lang=key seg=text))))`,
  ],
  [
    'messages in contexts',
    '/TS/context/message',
    `TS(context*6(name=code message*1-12(location*1-2(@filename=word @line=number) source=text translation=text)))`,
  ],
  [
    'resources with a header',
    '/root/data',
    `root(resheader*4(@name=key value=text) data*9(@name=code @xml:space='preserve' value=text comment?=text))`,
  ],
  [
    'app strings',
    '/resources/string',
    `resources(string*60=text(@name=code) plurals*2(@name=code item*2=text(@quantity=key)) string-array*2(@name=code item*4=text))`,
  ],
  [
    'property list',
    '/plist/dict/dict/dict',
    `plist(dict(key*6=key integer*2=int string*2=code date=date dict(key*30=id dict*30(key*14=key integer*6=number string*5-6=text date*2=date))))`,
  ],
  [
    'graph',
    ['/graphml/graph/node', '/graphml/graph/edge'],
    `graphml(key*4(@id=key @for=word @attr.name=code @attr.type=word) graph(node*20(@id=code data*3=mixed(@key=key)) edge*25(@source=code @target=code data=number(@key='w'))))`,
  ],
  [
    'map features',
    '/Collection/member',
    `Collection(boundedBy(Box=code) member*12(Road(@id=code name=text lanes=int geometry(Line(posList=essay)))))`,
  ],
  [
    'places in folders',
    '//Placemark',
    `kml(Document(Style*6(@id=code Icon(href=code scale=int)) Placemark*2(name=text Point(coordinates=code)) Folder*3(name=text Placemark*2-6(name=text Point(coordinates=code)) Folder?(name=text Placemark*3(name=text Point(coordinates=code))))))`,
  ],
  [
    'category tree',
    '//category',
    `tree(category*3(@id=id @name=text category*2-3(@id=id @name=text category*0-3(@id=id @name=text))))`,
  ],
  [
    'parallel sections',
    '//book',
    `shop(new(book*4(title=text price=number)) used(book*3(title=text price=number)))`,
  ],
  [
    'drawing',
    '//path',
    `svg(@width=id defs(stop*2(@offset=int @color=code)) g*3(@id=code path*2-9(@d=essay @fill=word) g(@id=code path*2(@d=essay @fill=word))))`,
  ],
  [
    'two kinds of animal',
    '/zoo/cat | /zoo/dog',
    `zoo(keeper(name=text phone=code) cat*3(name=text age=int weight=number) dog*3(name=text age=int weight=number))`,
  ],
  [
    'settings',
    '/configuration/appSettings/add',
    `configuration(startup(runtime(@version=code)) appSettings(add*9(@key=key @value=mixed)))`,
  ],
  ['one record', '/all/person', `all(person(name=text born=date address(street=text city=word)))`],
  [
    'one record with a short list',
    '/person',
    `person(name=text born=date email=code phone*2=code address(street=text city=word zip=id))`,
  ],
  ['one record with prose', '/note', `note(to=text from=text body=essay(b*3=word))`],
];
