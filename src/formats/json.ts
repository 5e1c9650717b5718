import { printParseErrorCode, visit } from 'jsonc-parser';
import { invalidInput, YardplanError } from '../yard/errors';
import { quote } from '../yard/phrases';
import { placeOf } from './decode-text';

const EXCERPT_LENGTH = 20;

/** `JSON.parse`, with an error that gives the line. `subject` names the text. */
export function parseJson(text: string, subject: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    throw syntaxErrorIn(text, subject) ?? invalidInput(`${subject} is not valid JSON.`);
  }
}

// The engine's own message often has no position, and echoes the text unescaped.
function syntaxErrorIn(text: string, subject: string): YardplanError | undefined {
  try {
    visit(
      text,
      {
        onError(code, offset): never {
          const fault = printParseErrorCode(code)
            .replace(/\B[A-Z]/g, ' $&')
            .toLowerCase();
          const excerpt = text.slice(offset, offset + EXCERPT_LENGTH).split('\n')[0];
          const found = excerpt ? quote(excerpt) : 'the end of the text';
          throw invalidInput(
            `${subject} is not valid JSON at ${placeOf(text, offset)}: ${fault}, found ${found}.`,
          );
        },
      },
      { disallowComments: true },
    );
  } catch (error) {
    // The other possibility is nesting deep enough to overflow the visitor's stack.
    if (error instanceof YardplanError) return error;
  }
  return undefined;
}
