import type { Example } from '../../examples/examples.js';
import deliveries from './deliveries.csv';
import schema from './deliveries.xsd';

export const RECEIVER_EXAMPLE: Example = {
  title: 'Parcels for a carrier',
  about: 'A sheet with its schema',
  name: 'deliveries.csv',
  text: deliveries,
  beside: [{ name: 'deliveries.xsd', text: schema }],
};
