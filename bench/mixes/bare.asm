* Runs a mix with DAT on and no supervisor, between two clock
* readings. The mix loops R3 times and then goes to FINISH.
BARE     CSECT
         USING BARE,0
         DC    X'00080000',A(START)
         ORG   BARE+X'200'
STARTED  DC    D'0'
ENDED    DC    D'0'
TURNS    DC    F'&SYSPARM'
         DS    0D
DONE     DC    X'000A0000',F'0'
GO       DC    X'04080000',A(MIX)
CONTROLS DC    X'00800000',A(SEGMENTS)
START    LCTL  0,1,CONTROLS
         L     3,TURNS
         L     12,GO+4
         STCK  STARTED
         LPSW  GO
FINISH   STCK  ENDED
         LPSW  DONE
         ORG   BARE+X'400'
SEGMENTS DC    X'F0',AL3(PAGES),15F'1'
PAGES    DC    16AL2((*-PAGES)*8)
         ORG   BARE+X'2000'
         USING MIX,12
MIX      DS    0H
         COPY  MIX
         END
