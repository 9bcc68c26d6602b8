import { describe, expect, it } from 'vitest';
import { toEbcdic } from './ebcdic.js';
import { decodeText } from './text-file.js';

const LINES = ['* Café ¬', '         BR    14', '         END'];
const TEXT = `${LINES.join('\n')}\n`;

describe('decodeText', () => {
  it.each([
    ['UTF-8', Buffer.from(TEXT)],
    ['UTF-8 with a byte-order mark', Buffer.from(`\ufeff${TEXT}`)],
    ['UTF-16LE with a byte-order mark', Buffer.from(`\ufeff${TEXT}`, 'utf16le')],
    ['UTF-16BE with a byte-order mark', Buffer.from(`\ufeff${TEXT}`, 'utf16le').swap16()],
    ['UTF-16LE without one', Buffer.from(TEXT, 'utf16le')],
    ['UTF-16BE without one', Buffer.from(TEXT, 'utf16le').swap16()],
    ['Latin-1', Buffer.from(TEXT, 'latin1')],
    ['CRLF', Buffer.from(TEXT.replaceAll('\n', '\r\n'))],
    ['CR alone', Buffer.from(TEXT.replaceAll('\n', '\r'))],
    ['a final Ctrl-Z', Buffer.from(`${TEXT}\x1a`)],
    ['Ctrl-Z in place of the last line end', Buffer.from(`${TEXT.trimEnd()}\x1a`)],
    ['no last line end', Buffer.from(TEXT.trimEnd())],
    ['EBCDIC cards', toEbcdic(LINES.map((line) => line.padEnd(80)).join(''))],
    ['EBCDIC lines', toEbcdic(TEXT.replaceAll('\n', '\x85'))],
  ])('reads %s', (_, bytes) => {
    expect(decodeText(bytes, 'f')).toBe(TEXT);
  });

  it('reads Windows-1252', () => {
    expect(decodeText(Uint8Array.of(0x93, 0x80, 0x94), 'f')).toBe('“€”\n');
  });

  it('reads a file that mixes UTF-8 and Windows-1252 lines', () => {
    expect(decodeText(Buffer.concat([Buffer.from('¬\n'), Buffer.from('é\n', 'latin1')]), 'f')).toBe('¬\né\n');
  });

  it('does not take ASCII that is full of @ for EBCDIC', () => {
    expect(decodeText(Buffer.from('@@@@@@@@@@@@@@@@é'), 'f')).toBe('@@@@@@@@@@@@@@@@é\n');
  });

  it.each([
    [toEbcdic(LINES[1], 79), 'f looks like EBCDIC, but'],
    [Buffer.from(`\ufeff${TEXT}`, 'utf16le').subarray(0, 9), 'f starts like UTF-16'],
    [Uint8Array.of(0x7f, 0x45, 0, 0, 0, 0, 1, 2), 'f is not a text file'],
  ])('names the cause when it cannot read a file (%#)', (bytes, message) => {
    expect(() => decodeText(bytes, 'f')).toThrow(message);
  });
});
