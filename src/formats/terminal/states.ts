import { titleKey } from './column-names';

const keysOf = (words: string): Set<string> => new Set(words.split(',').map(titleKey));

const AWAY = keysOf(`advised, pre-advised, announced, expected, inbound, EC/In, loaded, departed,
  retired, out, gate out, gated out, out gate, outgated, GTOT, delivered, dispatched, shipped, sailed,
  picked up, left, gone, exited, cancelled, canceled, in transit, on board, on vessel, loaded on vessel, loaded on board, on ship,
  on truck, on rail, on train, on barge, not in yard, out of yard, out yard, left yard, off yard,
  off site, not arrived, ausgeliefert, ausgegangen, verladen, avisiert, entregado, embarcado,
  despachado, salida, entregue, saída, sorti, livré, çıktı, çıkış, çıkış yaptı, đã ra, đã giao,
  出场, 已出场, 离场, 已离场, 出場, 已装船, 已提箱, 未进场, 반출, 반출완료, 선적완료, 搬出, 搬出済`);

const IN_YARD =
  keysOf(`yard, in yard, on yard, EC/Out, in, gate in, gated in, in gate, ingated, GTIN,
  stock, in stock, stacked, in stack, grounded, on ground, stored, in storage, discharged, received,
  on hand, on site, on terminal, in terminal, in depot, present, im Lager, Bestand, eingelagert,
  en patio, no pátio, sur parc, sahada, trong bãi, tồn bãi, 在场, 在場, 进场, 已进场, 堆存, 장치,
  반입, 반입완료, 蔵置, 蔵置中, 搬入済`);

/** These say what a unit holds, and not where it is. */
const OF_CARGO = keysOf(`empty, full, laden, E, F, MT, MTY, FCL, LCL, outbound, import, export`);
/** Beside a state of the cargo, these mean full, an import and a transshipment. */
const AMBIGUOUS = keysOf('loaded, inbound, in transit');

/** Where a state puts its unit. Undefined if it is unknown. */
export function placeOfState(state: string): 'yard' | 'away' | undefined {
  const key = keyOfState(state);
  if (AWAY.has(key)) return 'away';
  return IN_YARD.has(key) ? 'yard' : undefined;
}

/** True of a column that tells where units are. "Status" as often tells what they hold. */
export function speaksOfPlace(states: readonly string[]): boolean {
  return [...new Set(states)].some(
    (state) => !AMBIGUOUS.has(keyOfState(state)) && placeOfState(state),
  );
}

/** Those of a column's states that tell of the cargo, as "Empty" and "Loaded" beside "Gate Out". */
export function cargoStates(states: readonly string[]): string[] {
  const among = (keys: ReadonlySet<string>): string[] =>
    [...new Set(states)].filter((state) => keys.has(keyOfState(state)));
  const sure = among(OF_CARGO);
  return sure.length > 0 ? [...among(AMBIGUOUS), ...sure] : [];
}

/** Navis N4 numbers its states, as in "S70_DEPARTED". */
function keyOfState(state: string): string {
  return titleKey(state[3] === '_' ? state.replace(/^s\d\d_/i, '') : state);
}
