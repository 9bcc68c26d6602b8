import { byte, bytes, defineBlock, flag, half, pointer, pointer3, text } from './define.js';

/** `length` counts the first four bytes and the text. The codes, if any, follow the text. */
export const WtoList = defineBlock(
  { name: 'WPL', macro: 'IEZWPL', description: 'Parameter list of WTO', size: 0x82 },
  {
    length: half('WPLLGH', 0x00, 'Length of the text, plus four'),
    flags: half('WPLMCSF', 0x02, 'Options'),
    flags1: byte('WPLMCSF1', 0x02, 'First byte of them'),
    hasCodes: flag('WPLMCSFA', 0x02, 0x80, 'Descriptor and routing codes follow the text'),
    toConsole: flag('WPLMCSFB', 0x02, 0x40, 'Register 0 names a console'),
    response: flag('WPLMCSFC', 0x02, 0x20, 'It answers a command'),
    hasMessageType: flag('WPLMCSFD', 0x02, 0x10, 'A message type follows the codes'),
    reply: flag('WPLMCSFE', 0x02, 0x08, 'It is the reply to a WTOR'),
    broadcast: flag('WPLMCSFF', 0x02, 0x04, 'It goes to every console'),
    hardCopyOnly: flag('WPLMCSFG', 0x02, 0x02, 'It goes only to the log'),
    onlyToConsole: flag('WPLMCSFH', 0x02, 0x01, 'It goes to the console in register 0, active or not'),
    flags2: byte('WPLMCSF2', 0x03, 'Second byte of them'),
    noTime: flag('WPLMCSFI', 0x03, 0x80, 'It has no time stamp'),
    multipleLines: flag('WPLMCSFJ', 0x03, 0x40, 'More lines follow'),
    noHardCopy: flag('WPLMCSFN', 0x03, 0x04, 'It is not logged'),
    text: bytes('WPLTXT', 0x04, 126, 'The message'),
  },
);

export const WtorPrefix = defineBlock(
  { name: 'WPLRF', macro: 'IEZWPL', description: 'What WTOR puts in front of a WTO list', size: 0x08 },
  {
    replyLength: byte('WPLRLN', 0x00, 'Longest reply; never zero, which tells WTOR from WTO'),
    replyArea: pointer3('WPLRPTRA', 0x01, 'Where the reply goes'),
    ecb: pointer('WPLRECB', 0x04, 'ECB to post when it has come', 'ECB'),
  },
);

export const WtoCodes = defineBlock(
  { name: 'WPLFLGS', macro: 'IEZWPL', description: 'What follows the text of a message', size: 0x06 },
  {
    descriptors: half('WPLDESC', 0x00, 'Descriptor codes 1 to 16, from the top bit down'),
    routes: half('WPLROUT', 0x02, 'Routing codes 1 to 16'),
    messageType: half('WPLMSGTY', 0x04, 'Which monitoring consoles want it'),
  },
);

export const WtoLines = defineBlock(
  {
    name: 'WPLLS',
    macro: 'IEZWPL',
    description: 'What follows the codes of a message with several lines',
    size: 0x04,
  },
  {
    lineType: half('WPLLTF', 0x00, 'Type of the first line: control, label, data or end'),
    area: text('WPLAREA', 0x02, 1, 'Area of the screen'),
    lineCount: byte('WPLLINES', 0x03, 'Number of lines; each further one is a length, a type and text'),
  },
);
