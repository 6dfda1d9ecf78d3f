import type { Shape } from './shape.js';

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
