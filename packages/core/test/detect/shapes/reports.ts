import type { Shape } from './shape.js';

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
