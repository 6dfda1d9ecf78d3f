/** Documents in the shapes of familiar formats, with their rows (model-labelled). See `sketch.ts`. */
export type Shape = [name: string, rows: string | string[], sketch: string];

export const FEEDS_AND_DUMPS: Shape[] = [
  [
    'RSS',
    '/rss/channel/item',
    `rss(@version='2.0' channel(title=text link=code description=text category*5=text image(url=code title=text) item*3-10(title=text link=code guid=code pubDate=date description=essay category*0-6=word)))`,
  ],
  [
    'Atom',
    '/feed/entry',
    `feed(title=text link*4(@rel=key @href=code @type=word) id=code entry*2-5(title=text id=code updated=date link*1-3(@rel=key @href=code) author*1-6(name=text email=code) summary=essay))`,
  ],
  ['sitemap', '/urlset/url', `urlset(url*30(loc=code))`],
  [
    'sitemap with translations',
    '/urlset/url',
    `urlset(url*30(loc=code lastmod=date link*12(@rel='alternate' @hreflang=key @href=code)))`,
  ],
  [
    'sitemap with images',
    '/urlset/url',
    `urlset(url*30(loc=code lastmod=date image*1-4(loc=code title=text)))`,
  ],
  [
    'wiki dump',
    '/mediawiki/page',
    `mediawiki(siteinfo(sitename=text base=code namespaces(namespace*30=text(@key=id @case='first-letter'))) page*3(title=text ns='0' id=id revision(id=id timestamp=date contributor(username=text id=id) text=essay(@bytes=number) sha1=code)))`,
  ],
  [
    'article abstracts',
    '/Set/Article',
    `Set(Article*4-30(Citation(@Status=word PMID=id Journal(ISSN=code Title=text Year=int) Title=text Abstract(Text*1-4=essay(@Label=key)) Authors(Author*2-12(Last=text Fore=text Initials=code Affiliation(Name=essay))) Headings(Heading*5-15(Descriptor=text(@UI=code @Major=flag) Qualifier*0-2=word(@UI=code)))) Data(History(Date*4(@Status=key Year=int Month=int Day=int)) Ids(Id*3=code(@Type=key)) References(Reference*0-60(Citation=essay Ids(Id*1-2=code(@Type=key)))))))`,
  ],
  [
    'bibliography',
    '/dblp/*',
    `dblp(article*40(@mdate=date @key=code author*1-5=text title=text pages=code year=int volume=int journal=word number=int ee=code url=code) inproceedings*30(@mdate=date @key=code author*1-5=text title=text pages=code year=int booktitle=word ee=code crossref=code url=code) phdthesis(@mdate=date @key=code author=text title=text year=int school=text) book*2(@mdate=date @key=code author=text title=text year=int publisher=word isbn=code ee=code))`,
  ],
  ['attribute rows', '/posts/row', `posts(row*50(@Id=id @Type=int @Body=essay @Score?=int))`],
  [
    'blog export',
    '/rss/channel/item',
    `rss(channel(title=text author*2(id=id login=code email=code) category*25(id=id nicename=code name=text) tag*30(id=id slug=code name=text) item*12(title=text link=code pubDate=date creator=word encoded=essay post_id=id status=word category*1-3=word(@domain=word @nicename=word) postmeta*2-12(meta_key=key meta_value=mixed) comment*0-4(id=id author=text date=date content=essay))))`,
  ],
  [
    'music releases',
    '/releases/release',
    `releases(release*40(@id=id @status=word images(image*1-5(@type=word @width=number @height=number)) artists(artist*1-2(id=code name=text)) title=text labels(label*1-2(@name=text @catno=code)) genres(genre*1-2=word) country=word released=date tracklist(track*4-20(position=position title=text duration=number))))`,
  ],
  [
    'drug database',
    '/bank/drug',
    `bank(drug*5(@type=word id*3=code name=text description=essay cas=code state=word groups(group*1-3=word) synonyms(synonym*2-9=text(@language=word)) products(product*5-40(name=text labeller=text code=code form=word)) categories(category*3-20(category=text mesh=code)) prices(price*1-5(description=text cost=number)) patents(patent*0-5(number=code expires=date)) interactions(interaction*100-600(id=code name=text description=text)) links(link*1-3(resource=word url=code)) targets(target*1-4(id=code name=text))))`,
  ],
  [
    'protein entries',
    '/db/entry',
    `db(entry*3-9(@dataset=word @created=date accession*1-4=code name=code protein(fullName=text) organism(name*2=text(@type=key) lineage(taxon*8=key)) reference*1-6(@key=position citation(@date=date title=text authors(person*2-9(@name=text)))) comment*2-6(@type=word text=essay) dbReference*20-90(@type=word @id=code property*1-3(@type=key @value=code)) keyword*3-9=text(@id=code) feature*3-30(@type=word location(begin(@position=number) end(@position=number))) sequence=essay(@length=number)) copyright=text)`,
  ],
  [
    'TV listings',
    '/tv/programme',
    `tv(channel*10(@id=code display-name*1-4=text icon(@src=code)) programme*40(@start=date @stop=date @channel=word title=text(@lang='en') desc=essay credits(actor*0-8=text) category*1-2=word))`,
  ],
  [
    'subscriptions',
    '/opml/body/outline/outline',
    `opml(head(title=text) body(outline*4(@text=text @title=text outline*2-9(@type='rss' @text=text @title=text @xmlUrl=code @htmlUrl=code))))`,
  ],
  [
    'harvested metadata',
    '/OAI/List/record',
    `OAI(responseDate=date request=code(@verb=word) List(record*10(header(identifier=code datestamp=date setSpec*1-3=word) metadata(dc(title=text creator*1-4=text subject*2-14=text date=date))) token=code))`,
  ],
  [
    'library records',
    '/collection/record',
    `collection(record*2-20(leader=code controlfield*3=code(@tag=key) datafield*12-30(@tag=key @ind1=int @ind2=int subfield*1-3=text(@code=key))))`,
  ],
  [
    'book trade',
    '/Message/Product',
    `Message(Header(Sender=text Sent=date) Product*3-8(Reference=code Identifier*2(Type=key Value=code) Detail(Form=word Measure*3(Type=key Value=number Unit=word) Title=text Contributor*1-3(Role=word Name=text) Subject*2-12(Scheme=int Code=code Heading=text)) Supply(Name=word Price*1-9(Type=int Amount=number Currency=key))))`,
  ],
];

export const REPORTS: Shape[] = [
  [
    'test suites',
    '/testsuites/testsuite/testcase',
    `testsuites(testsuite*6(@name=code @tests=#testcase @failures=int @errors='0' @time=number @timestamp=date @hostname='h' testcase*1-6(@name=text @classname=word @time=number failure?=text(@type=word))))`,
  ],
  [
    'one test suite with settings',
    '/testsuite/testcase',
    `testsuite(@name=code @tests=#testcase @time=number properties(property*60(@name=key @value=text)) testcase*4(@name=text @classname='c' @time=number))`,
  ],
  [
    'lint report',
    '/checkstyle/file/error',
    `checkstyle(@version='9' file*12(@name=code error*0-6(@line=number @column=int @severity=word @message=text @source=word)))`,
  ],
  [
    'lint report with text',
    '/pmd/file/violation',
    `pmd(file*8(@name=code violation*1-6=text(@beginline=number @endline=number @rule=word @ruleset=word @class=code @priority=int)))`,
  ],
  [
    'coverage',
    [
      '/coverage/packages/package/classes/class/lines/line',
      '/coverage/packages/package/classes/class',
    ],
    `coverage(@rate=number sources(source*2=code) packages(package*3(@name=code @rate=number classes(class*2-8(@name=code @filename=code @rate=number methods lines(line*5-60(@number=position @hits=int)))))))`,
  ],
  [
    'port scan',
    ['/run/host', '/run/host/ports/port'],
    `run(@args=text scaninfo(@type=word) taskbegin*6(@task=word @time=id) taskend*6(@task=word @time=id) host*5(@start=id status(@state='up') address*1-2(@addr=code @type=key) ports(port*1-8(@protocol='tcp' @portid=position state(@state=word @reason=word) service(@name=word @product?=text))) times(@srtt=number)))`,
  ],
  [
    'sequence search',
    ['/Output/iterations/Iteration/hits/Hit', '/Output/iterations/Iteration/hits/Hit/hsps/Hsp'],
    `Output(program=word iterations(Iteration*3(num=position query=text len=number hits(Hit*5-30(num=position id=code def=text len=number hsps(Hsp*1-2(num=position score=number evalue=number from=number to=number qseq=essay hseq=essay)))) stat(db-num=int kappa=int lambda=int))))`,
  ],
  [
    'event log',
    '/Events/Event',
    `Events(Event*20(System(Provider(@Name=word) EventID=int Time(@At=date) RecordID=id Computer='c') EventData(Data*4-24=mixed(@Name=key))))`,
  ],
  [
    'log of a version control system',
    '/log/logentry',
    `log(logentry*20(@revision=id author=word date=date paths(path*1-7=code(@action=word @kind='file')) msg=text))`,
  ],
  [
    'company facts',
    '/xbrl/*[@contextRef]',
    `xbrl(schemaRef(@href=code) context*12(@id=code entity(identifier='1'(@scheme='s')) period(start=date end=date)) unit*2(@id=code measure=word) Assets|Cash|Debt|Equity|Sales|Costs|Tax|Profit|Stock*90=number(@contextRef=word @unitRef=word @decimals=int) Name|Policy|Kind*4=text(@contextRef=word))`,
  ],
  [
    'statistical series',
    '/Data/DataSet/Series/Obs',
    `Data(Header(ID=code Prepared=date) DataSet(Series*12(@FREQ='A' @AREA=code @UNIT=word @ITEM=word @ADJ=word Obs*20(@TIME=position @VALUE=number @STATUS='A'))))`,
  ],
  [
    'generic statistical series',
    '/Data/DataSet/Series/Obs',
    `Data(DataSet(Series*6(Key(Value*5(@id=key @value=word)) Attributes(Value*3(@id=key @value=word)) Obs*10-30(Dimension(@value=position) ObsValue(@value=number) Attributes(Value*2(@id=key @value=word))))))`,
  ],
  [
    'holdings',
    '/table/info',
    `table(info*15(issuer=text class=word cusip=code value=number amount(shares=number type='SH') voting(Sole=number Shared='0' None='0')))`,
  ],
  [
    'insider trades',
    '/doc/table/transaction',
    `doc(period=date issuer(cik=id name=text symbol=code) owner(id(cik=id name=text) address(street=text city=word zip=id)) table(transaction*3(title(value=word) date(value=date) amounts(shares(value=number) price(value=number footnoteId?(@id=code))))) footnotes(footnote*4=essay(@id=key)))`,
  ],
  [
    'invoice',
    '/Invoice/Line',
    `Invoice(ID=code Issued=date Note*2=text Reference*2(ID=code Type=word) Supplier(Name=text Street=text City=word Tax=code) Customer(Name=text Street=text City=word Tax=code) Charge*2(Indicator=flag Reason=text Amount=number) Tax(Amount=number Subtotal*2(Taxable=number Amount=number Category(ID=word Percent=int))) Total(Net=number Gross=number) Line*3(ID=position Quantity=int(@unit=word) Amount=number(@currency='EUR') Item(Name=text Seller(ID=code) Property*0-2(Name=key Value=text)) Price(Amount=number)))`,
  ],
  [
    'bank statements',
    '/Doc/Stmt/Ntry',
    `Doc(Hdr(Id=code) Stmt*2(Id=code Created=date Acct(IBAN=code Ccy=word Owner=text Bank=code) Bal*3(Tp=key Amt=number(@Ccy='EUR') Ind=word Dt=date) Ntry*4-12(Amt=number(@Ccy='EUR') Ind=word Booked=date Ref=code Dtls(Tx(Ref=code Party=text Info*1-2=text)))))`,
  ],
  [
    'payment orders',
    '/Doc/PmtInf/Tx',
    `Doc(Hdr(Id=code Count=int) PmtInf*2(Id=code Method='TRF' Date=date Debtor(Name=text IBAN=code BIC=code) Tx*5-9(Id=code Amt=number(@Ccy='EUR') Creditor(Name=text IBAN=code) Info=text)))`,
  ],
];

export const SUMMARIES: Shape[] = [
  [
    'suites that each list their settings',
    '/runs/suite/case',
    `runs(suite*5(@name=code @tests=#case @time=number @host='h' settings(setting*60(@name=key @value=key)) case*1-6(@name=text @class=word @time=number)))`,
  ],
  [
    'the same cases in each suite',
    '/runs/suite/case',
    `runs(suite*3(@name=code @tests=#case @time=number case*5(@name=key @class='c' @checks='0' @time=int)))`,
  ],
  [
    'suites within suites',
    '/run/suite/results/suite/results/suite/results/case',
    `run(suite(@name=code @time=number results(suite*2(@kind='a' @name=code @time=number results(suite*3(@kind='b' @name=code @time=number results(case*4-6(@name=code @time=number @checks=int))))))))`,
  ],
  [
    'subtotals of a few parts',
    '/budget/area/post',
    `budget(area*2(@name=code @planned=number @spent=number post*2-3(@name=code @owner=text @planned=number @spent=number)))`,
  ],
  [
    'invoices that share field names with their lines',
    '/all/invoice',
    `all(invoice*6(id=id customer=text total=number line*2-5(id=id what=text total=number)))`,
  ],
  [
    'labels over labels',
    '/run/batch/class/method',
    `run(batch*2(@name=code @took=id @at=date class*2(@name=code method*4-6(@id=id @status=word @about=text @took=id))))`,
  ],
  [
    'a label over several long lists',
    ['/report/part/type', '/report/part/file/line'],
    `report(part*3(@name=code type*4(@name=code @file=code method*6(@name=code @line=id count*4(@of=key @n=id))) file*4(@name=code line*25(@at=id @hits=id @missed=int))))`,
  ],
  [
    'short time series',
    '/set/series/value',
    `set(series*4(@area=code @unit=code @scale=int @title=text value*3(@year='2001,2002,2003' @amount=number @status='A')))`,
  ],
];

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
