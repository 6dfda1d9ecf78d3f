import type { Shape } from './shape.js';

export const TABLES: Shape[] = [
  [
    'translations of each label',
    '/rules/action',
    `rules(action*9(@id=code label*5-40=essay(@lang=key) level=word))`,
  ],
  [
    'features with a unit now and then',
    '/range/article',
    `range(article*5(id=code title=text features(feature*8-25(label=key value=mixed unit?=word))))`,
  ],
  ['keys that take turns with values', '/prefs/dict', `prefs(dict(key|string*30=code))`],
  [
    'fields that hold lists',
    '/result/doc',
    `result(doc*8(str=code(@name='id') arr*6(@name=key str*2-6=text)))`,
  ],
  [
    'kinds that share only their bookkeeping',
    '/health/Record',
    `health(Record*30(@type=word @source=word @version=int @device=word @unit=word @created=date @start=date @end=date @value=number) Workout*3(@activity=word @duration=number @distance=number @energy=number @source=word @version=int @device=word @created=date @start=date @end=date))`,
  ],
  [
    'named fields',
    '/dump/table/row',
    `dump(structure(field*6(@Field=key @Type=word @Null=flag @Key=word @Extra=word)) table(@name=code row*4(field*6=mixed(@name=key))))`,
  ],
  [
    'several dumped tables',
    '/dump/table/row',
    `dump(table*3(@name=code row*3-20(field*5=mixed(@name=key))))`,
  ],
  [
    'search results',
    '/response/result/doc',
    `response(lst(@name='header' int*2=int(@name=key) lst(@name='params' str*5=text(@name=key))) result(@found=id doc*10(str*4=text(@name=key) int=number(@name='n') arr*2(@name=key str*1-5=text))))`,
  ],
  [
    'rowset with its schema',
    '/xml/data/row',
    `xml(Schema(@id=code ElementType(@name='row' AttributeType*6(@name='a,b,c,d,e,f' @number=position @nullable=flag datatype(@type=word @maxLength=number @precision=int)))) data(row*2(@a=id @b=text @c=date @d=int @e=word @f=number)))`,
  ],
  [
    'data set with its schema',
    '/Set/Table',
    `Set(schema(@id=code element(@name='Set' complexType(choice(element(@name='Table' complexType(sequence(element*5(@name='a,b,c,d,e' @type=word @minOccurs='0' @ordinal=position)))))))) Table*2(a=id b=text c=date d?=int e=word))`,
  ],
  [
    'columns by position',
    '/RESULT/SET/ROW',
    `RESULT(METADATA(FIELD*12(@NAME=key @TYPE=word @EMPTYOK=flag @MAXREPEAT='1')) SET(@FOUND=int ROW*2-6(@MODID=int @RECORDID=id COL*12(DATA=mixed))))`,
  ],
  [
    'star catalogue',
    '/VO/TABLE/DATA/TR',
    `VO(TABLE(FIELD*9(@name=key @ucd=code @datatype=word @unit=code DESCRIPTION=text) DATA(TR*3-5(TD*9=number))))`,
  ],
  [
    'query bindings',
    '/sparql/results/result',
    `sparql(head(variable*3(@name=key)) results(result*8(binding*2-3(@name=key uri|literal=code))))`,
  ],
  [
    'web page table',
    '/html/body/table/tbody/tr',
    `html(head(meta*4(@name=key @content=text)) body(ul(li*5(a=text(@href=code))) table(thead(tr(th*5=text)) tbody(tr*12(td*5=mixed(@class?=word))))))`,
  ],
  [
    'worksheet',
    '/worksheet/sheetData/row',
    `worksheet(cols(col*4(@min=position @max=position @width=number)) sheetData(row*20(@r=position @spans='1:8' c*6-8(@r=code @s?=int @t?='s' v=number))))`,
  ],
  [
    'workbook with gaps and notes',
    '/Book/Sheet/Table/Row',
    `Book(Sheet*2(@Name=code Table(Row*20(@Height?=int Cell*1-12(@Style=word Data?=mixed(@Type=word) Note?(Text?(Font*0-2=word)))))))`,
  ],
  [
    'fields as child pairs',
    '/export/item',
    `export(item*10(@id=id field*5-9(name=key value=mixed)))`,
  ],
  [
    'fields with types',
    '/export/item',
    `export(item*10(attribute*8(@code=key @type='a,b,c' @value=mixed)))`,
  ],
  ['matrix', '/m/row', `m(row*4(v*150=number))`],
  ['plain values', '/names/name', `names(name*9=text)`],
  ['identical rows', '/r/row', `r(meta(tag*8=text) row*200(a='1' b=flag c='x'))`],
  [
    'response in an envelope',
    '/Envelope/Body/Response/Result/Item',
    `Envelope(Header(Token=code) Body(Response(Result(Total=int Item*2(Id=id Name=text Price=number)))))`,
  ],
  [
    'numbered tags',
    '/list/*',
    `list(a1(x=id y=text) a2(x=id y=text) a3(x=id y=text) a4(x=id y=text) a5(x=id y=text) a6(x=id y=text))`,
  ],
];
