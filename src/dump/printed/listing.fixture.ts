// A job's output in the layout of MVS 3.8j's SNAP, written for these tests.
// ADDUP fails on the AP at offset X'12', whose second operand, at offset X'4C', is blank.
const heading = (page: number) =>
  `JOB PAYJOB           STEP GO               TIME 143005   DATE 84060    ID = 000    CPUID = 000006113033   PAGE 000${page}`;

export const JOB_LOG = `\
                    J E S 2   J O B   L O G
14.30.05 JOB   17  $HASP373 PAYJOB   STARTED - INIT  1 - CLASS A - SYS TEST
14.30.05 JOB   17  IEF450I PAYJOB GO - ABEND S0C7 U0000 - TIME=14.30.05
000000 90EC D00C            0000C     2          STM   14,12,12(13)
`;

export const ABEND_DUMP = `\
\f${heading(1)}

COMPLETION CODE      SYSTEM = 0C7

PSW AT ENTRY TO ABEND  078D0000 000A5F68        ILC 6   INTC 0007

ASCB 00FF8BE0
     +18   IOSP  00000000  SPL   00FF8CB0  CPUS  00000001  IDSQ  00070002  IODP  00000079  STOR  0F3B7C00

TCB 9ACE28
     +0    RBP   009CC460  PIE   00000000  DEB   009A1F04  TIO   009A1020  CMP   900C7000  TRN   00000000

ACTIVE RBS

PRB   9ACC48   RESV   00000000   APSW   00000000   SZ-STAB 00110082   FL-CDE 009CC9D8   PSW 078D0000 000A5F60
               RG 0-7     FD000008   000A4FF8   00000040   009C3634      009C3610   009CC7A8   009A1018   FD000000

SVRB  9CC460   RESV   00000000   APSW   00000000   SZ-STAB 001AD022   FL-CDE 00000000   PSW 070C1000 00CFA1B2

CDE

      9CC9D8     NCDE 009CC8F0   RBP 009ACC48   NM ADDUP      EPA 000A5F50   XL/MJ 009CC9C8   USE 00010000   ATTR 0B20000
      9CC8F0     NCDE 00000000   RBP 00000000   NM ADDALIAS   EPA 000A5F56   XL/MJ 009CC9D8   USE 00000000   ATTR 0F20000

XL
                                               LN        ADR           LN        ADR

      9CC9C8    SZ 00000010   NO 00000001    80000138   000A5F50

SAVE AREA TRACE

ADDUP    WAS ENTERED VIA LINK

SA   0A4FB0  WD1 00000000   HSA 00000000   LSA 000A5FA0   RET 000178B0   EPA 000A5F50   R0  009A2D30
             R1  000A4FF8   R2  00000040   R3  009C3634   R4  009C3610   R5  009CC7A8   R6  009A1018
\f${heading(2)}
             R7  FD000000   R8  009CCA48   R9  809A2CE0   R10 00000000   R11 009CC9E0   R12 40E94B9A

REGS AT ENTRY TO ABEND

     FLTR 0-6     0000000000000000    0000000000000000        0000000000000000    0000000000000000

     REGS 0-7     009A2D30   000A4FF8   00000040   009C3634      009C3610   009CC7A8   009A1018   FD000000
     REGS 8-15    009CCA48   809A2CE0   00000000   009CC9E0      400A5F56   000A5FA0   000178B0   000A5F50

ACTIVE LOAD MODULES

LPA/JPA MODULE    ADDUP

0A5F40                                          90ECD00C 05C050D0 C04E41D0 C04A0700   *                ......&..+......*
0A5F60   0700FA32 C042C046 58D0C04E 98ECD00C    1BFF07FE 00000000 00000000 00000000   *...........+....................*
0A5F80   00000000 00000000 00000000 00000000    00000000 00000000 0000125C 40404000   *...........................*   .*
0A5FA0   00000000 000A4FB0 00000000 00000000    00000000 00000000 00000000 00000000   *................................*
0A5FC0   00000000 00000000 00000000 00000000    00000000 00000000 00000000 00000000   *................................*
      LINE 0A5FE0 SAME AS ABOVE
0A6000   C1C1C1C1 C1C1C1C1 C1C1C1C1 C1C1C1C1    C1C1C1C1 C1C1C1C1 C1C1C1C1 C1C1C1C1   *AAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAA*
\f${heading(3)}
      LINES 0A6020-0A6060 SAME AS ABOVE
0A6080   C5D5C440 40404040                                                            *END                             *

LPA/JPA MODULE    IGG019DK

F8A7E0                     47F0F00E 08C9C7C7    F0F1F9C4 D20005C0 58203000 07FE0000   *        .00..IGG019DK...........*
F8A800   00000001                                                                     *....                            *

END OF DUMP
`;

export const LISTING = JOB_LOG + ABEND_DUMP;

/** Ways in which listings are spoilt on their way from a printer file to a bug report. */
export const DISTURBANCES: Record<string, (text: string) => string> = {
  'as printed': (text) => text,
  'with DOS line ends': (text) => text.replaceAll('\n', '\r\n'),
  'with blanks squeezed out': (text) => text.replace(/ +/g, ' '),
  'with blanks doubled': (text) => text.replaceAll(' ', '  '),
  'quoted in a reply': (text) => text.replace(/^/gm, '> '),
  indented: (text) => text.replace(/^/gm, '     '),
  'with printer control characters': (text) => text.replace(/^(?=[^\f\n])/gm, '0').replaceAll('\f', '1'),
  'with tabs for blanks': (text) => text.replace(/ {3,}/g, '\t'),
  'without the character column': (text) => text.replace(/ +\*.{32}\*$/gm, ''),
};
