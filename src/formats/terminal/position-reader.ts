import { invalidInput } from '../../yard/errors';
import { quote } from '../../yard/phrases';
import { keyOf, paddingOf } from './axis';
import type { Field } from './column-names';
import { PositionFormat, type PositionParts } from './position-format';
import { Fault } from './row-notes';
import type { Cells, Table } from './table';

const AWAY_STATE = /^(s\d\d_)?(advised|inbound|ec.?in|loaded|departed|retired)$/i;
const YARD_STATE = /yard|ec.?out/i;
/** Navis N4 begins a position with T on a truck, V on a vessel and R on a train. */
const AWAY_POSITION = /^[TVR]-|truck|vessel|ship|barge|rail|train|gate|inbound|departed/i;
const NO_POSITION = /^(-*|n\/a|null|none)$/i;
const SLOT_FIELDS = ['bay', 'stack', 'tier'] as const;

/** Reads where an inventory's rows are, from one column with a template or from separate ones. */
export class PositionReader {
  readonly fields: Field[];
  /** Also how the positions in plans are written. */
  readonly format: PositionFormat;
  private readonly separate: boolean;

  constructor(
    private readonly table: Table,
    template: string | undefined,
  ) {
    this.separate = template === undefined || !table.has('position');
    const missing = SLOT_FIELDS.find((field) => !table.has(field));
    if (this.separate && missing) throw this.noPositions(missing);
    this.fields = this.separate
      ? ['state', 'block', ...SLOT_FIELDS]
      : ['state', 'block', 'position'];
    this.format = PositionFormat.parse(
      template ?? `${table.has('block') ? '{block}-' : ''}{bay}-{stack}-{tier}`,
    );
  }

  /** A string says why the row's unit is not in the yard. */
  read(cells: Cells): PositionParts | Fault | string {
    const { state = '', position = '', block = '', bay = '', stack = '', tier = '' } = cells;
    if (AWAY_STATE.test(state)) return `its state is ${quote(state)}`;
    const mayBeAway = !YARD_STATE.test(state);
    if (this.separate) {
      const unplaced = [bay, stack, tier].every((label) => NO_POSITION.test(label));
      if (unplaced && mayBeAway) return 'it has no position';
      return this.checked({ block, bay, stack, tier });
    }

    const parts = position.length <= 100 ? this.format.read(position) : undefined;
    if (parts) return this.checked({ ...parts, block: parts.block.trim() || block });
    if (mayBeAway && NO_POSITION.test(position)) return 'it has no position';
    if (mayBeAway && state !== '' && !/\d/.test(position)) return `it is at ${quote(position)}`;
    // "T-02-3" is more likely a mistyped slot in block T than a truck.
    if (mayBeAway && AWAY_POSITION.test(position) && !this.resemblesSlot(position))
      return `it is at ${quote(position)}`;
    return this.table.fault('position', position, `written as ${quote(this.format.template)}`);
  }

  /** How many digits a part has in the names of positions. */
  digitsOf(part: (typeof SLOT_FIELDS)[number], labels: readonly string[]): number {
    // Spreadsheets drop the zeros of separate columns, which must not change the names.
    const usual = this.separate ? (part === 'tier' ? 1 : 2) : paddingOf(labels);
    return this.format.widthOf(part) ?? usual;
  }

  private resemblesSlot(position: string): boolean {
    return this.format.template.startsWith('{block}-') && /^.-\d+-\w+$/.test(position);
  }

  private checked(parts: PositionParts): PositionParts | Fault {
    const { table } = this;
    if (parts.block === '' && !table.has('block')) return parts;
    const field = table.has('block') ? 'block' : 'position';
    if (!/^[^{}]{1,40}$/.test(parts.block))
      return table.fault(
        field,
        parts.block,
        "a block's name of at most 40 characters, without braces",
      );
    const name = table.name(field, keyOf(parts.block));
    return name instanceof Fault ? name : parts;
  }

  private noPositions(missing: Field): Error {
    if (!this.table.has('position')) {
      return invalidInput(
        `The inventory has no position column, and no ${missing} column either. ` +
          `Name yours with the columns option, as in "position=Slot".`,
      );
    }
    const example = this.table.rows(['container', 'position']).at(0)?.cells.position;
    return invalidInput(
      `The inventory has positions${example ? ` such as ${quote(example)}` : ''}, but no position ` +
        `format is given. Give one like "{block}.{bay}.{stack}.{tier}", with any fixed text written out.`,
    );
  }
}
