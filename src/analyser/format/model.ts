import { allBlocks } from '../../layouts/index.js';
import type { AnyBlock } from '../../layouts/index.js';

/** The view bits of IPCS format models. A field is shown when it shares a bit with the view asked for. */
export const VIEWS = {
  key: 0x8000,
  summary: 0x4000,
  registers: 0x2000,
  linkage: 0x1000,
  error: 0x0800,
  defined: 0x0200,
  reserved: 0x0100,
  flags: 0x0080,
} as const;

export type ViewName = keyof typeof VIEWS;

export interface ModelField {
  readonly name: string;
  /** Negative for a field in a prefix. */
  readonly offset: number;
  readonly length: number;
  /** Shown as EBCDIC characters rather than hex. */
  readonly text?: boolean;
  /** Makes this a flag: the bits, in the byte at `offset`, that must all be on. */
  readonly mask?: number;
  /** For a pointer: the model of the block that it points to. */
  readonly target?: string;
  readonly description?: string;
  /** Besides the full view, in which every field appears. */
  readonly views?: readonly ViewName[];
}

/** Describes a control block to CBFORMAT. It is plain data. */
export interface FormatModel {
  readonly name: string;
  readonly description?: string;
  readonly size: number;
  readonly eyecatcher?: { readonly offset: number; readonly text: string };
  readonly fields: readonly ModelField[];
}

/** The fields that Diagnostic Techniques tells the analyst to look at first. */
const KEY_FIELDS = new Set(
  `PSACPUPA PSAPCCAV PSALCCAV PSATOLD PSAAOLD PSASUPER PSAHLHI PSACSTK FLCCVT FLCTRACE FLCEOPSW FLCSOPSW FLCPOPSW
  ASCBASID ASCBLOCK ASCBLSQH ASCBASXB ASCBDSP1 ASCBFLG1 ASCBRCTF ASCBCPUS ASCBFMCT ASCBOUCB ASCBDP ASCBJBNI
  TCBRBP TCBCMP TCBCMPC TCBPKF TCBFLGS TCBFLGS4 TCBFLGS5 TCBRTWA TCBSTAB TCBJSTCB TCBOTC TCBFSA
  RBOPSW RBWCF RBLINK RBLINKB RBINTCOD RBINLNTH RBRTRAN RBCDE RBCDE1
  CVTASVT CVTRTMCT CVTCSD CVTGSMQ CVTLSMQ CVTPCCAT CVTLCCAT SRBFLNK SRBASCB SRBEP SRBPARM SRBPTCB
  SDWAABCC SDWACMPC SDWAEC1 SDWAMODN SDWACSCT SDWAREXN LCCASPIN LCCADCPU LCCARCPU CSDCPUAL CSDACR`.split(
    /\s+/,
  ),
);
const ERROR_FIELDS =
  /^(TCBCMP|TCBRTWA|ASCBMCC|ASCBFAIL|FLCPOPSW|FLCMOPSW|FLCMCIC|SDWA(ABCC|CMP|EC1|ERR|MCH|ILC|IN|TRAN))/;

export function modelOf({ name, description, size, eyecatcher, fields }: AnyBlock): FormatModel {
  const modelFields = Object.values(fields).map((field): ModelField => {
    const views: (ViewName | false)[] = [
      KEY_FIELDS.has(field.name) && 'key',
      (KEY_FIELDS.has(field.name) || field.kind === 'text') && 'summary',
      (field.kind === 'psw' || field.kind === 'words') && 'registers',
      field.kind === 'pointer' && 'linkage',
      ERROR_FIELDS.test(field.name) && 'error',
    ];
    const { offset, length, mask, target } = field;
    const text = field.kind === 'text';
    return {
      name: field.name,
      offset,
      length,
      text,
      mask,
      target,
      description: field.description,
      views: views.filter((view) => view !== false),
    };
  });
  return { name, description, size, eyecatcher, fields: modelFields };
}

export const builtInModels = (): FormatModel[] => allBlocks.map(modelOf);

export function viewBits({ views = [], mask }: ModelField): number {
  return views.reduce(
    (bits, view) => bits | VIEWS[view],
    VIEWS.defined | (mask === undefined ? 0 : VIEWS.flags),
  );
}
