import type { VNode } from 'preact';
import type { Verification } from '../api/wire';
import { Badge } from '../parts/badge';

const CHECK_NAMES = { replay: 'Replay', rerun: 'Search again', record: 'Record' };

export function VerificationNote({ intact, checks }: Verification): VNode {
  return (
    <section class={`note ${intact ? 'good' : 'bad'}`} role="status">
      <h2>{intact ? 'This plan is intact' : 'This plan is not intact'}</h2>
      <table>
        <tbody>
          {checks.map(({ name, result, message }) => (
            <tr>
              <th scope="row" class="tight">
                {CHECK_NAMES[name]}
              </th>
              <td class="tight">
                <Badge state={result} />
              </td>
              <td>{message}</td>
            </tr>
          ))}
        </tbody>
      </table>
    </section>
  );
}
