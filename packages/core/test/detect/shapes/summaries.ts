import type { Shape } from './shape.js';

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
