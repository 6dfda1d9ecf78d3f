import invoices from './invoices.xml';
import orders from './orders.xml';
import plants from './plants.csv';
import rooms from './rooms.csv';
import statement from './statement.xml';
import weather from './weather.xml';

export interface Example {
  readonly title: string;
  readonly about: string;
  readonly name: string;
  readonly text: string;
  /** Further files that are opened with it. */
  readonly beside?: readonly Pick<Example, 'name' | 'text'>[];
}

export const XML_EXAMPLES: readonly Example[] = [
  {
    title: 'Supplier invoices',
    about: 'A messy export, tidied',
    name: 'invoices.xml',
    text: invoices,
  },
  {
    title: 'Bakery orders',
    about: 'Each with its items',
    name: 'orders.xml',
    text: orders,
  },
  {
    title: 'Bank statement',
    about: 'Money in and out',
    name: 'statement.xml',
    text: statement,
  },
  {
    title: 'Weather readings',
    about: 'From three stations',
    name: 'weather.xml',
    text: weather,
  },
];

export const TABLE_EXAMPLES: readonly Example[] = [
  { title: 'Plant list', about: 'A plain table with headings', name: 'plants.csv', text: plants },
  { title: 'Meeting rooms', about: 'Headings that nest the XML', name: 'rooms.csv', text: rooms },
];
