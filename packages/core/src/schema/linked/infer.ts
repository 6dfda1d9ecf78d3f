import { XmltabError } from '../../error.js';
import { MAPPING_VERSION, type Mapping } from '../../mapping.js';
import { storedOptions } from '../mapping/options.js';
import { pickColumns } from '../mapping/select.js';
import { PathSpeller } from '../path-printer.js';
import { Survey } from '../../profile/content.js';
import type { Notice } from '../../notice.js';
import type { TableOptions } from '../../options/table-options.js';
import { FIRST_TOKEN } from '../../xml/tape/tape.js';
import { linkedSettings, withoutIdle } from '../../options/linked.js';
import { Pass } from '../../compat/pass.js';
import { tablesFromShapes } from './tables-from-types.js';

/** The first pass of linked tables: XML in, its mapping out. */
export class LinkedSurvey extends Pass {
  readonly rowCount: number = 0;
  private readonly survey: Survey;

  constructor(
    options: TableOptions,
    private readonly severalInputs = false,
  ) {
    super(linkedSettings(options));
    this.survey = new Survey(this.tape, this.settings);
  }

  /** `isWhole` is false for a shard, which may lack a column that an option names, or any XML. */
  finish(isWhole = true): { mapping: Mapping; notices: Notice[] } {
    const { settings } = this;
    const speller = new PathSpeller().declare(this.tape.paths.prefixes);
    const document = this.survey.end(settings.options.nested !== 'flatten');
    const tables = tablesFromShapes(document, speller, settings, this.severalInputs);
    if (isWhole && tables.length === 0)
      throw new XmltabError('NO_RECORDS', 'No input holds any XML.');
    const options = storedOptions(withoutIdle(settings.options));
    const mapping: Mapping = {
      format: 'xmltab-mapping',
      version: MAPPING_VERSION,
      kind: 'linked',
      ...speller.result(),
      ...(Object.keys(options).length > 0 && { options }),
      tables,
    };
    return pickColumns(mapping, settings, isWhole);
  }

  protected drain(): void {
    this.survey.read(FIRST_TOKEN);
    this.tape.drop(this.tape.length);
  }
}
