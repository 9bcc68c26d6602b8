* Moves, comparisons and scans of 8 to 256 bytes: 16 instructions
* a turn.
LOOP     MVI   LINE,C' '
         MVC   LINE+1(132),LINE
         MVC   LINE+10(80),CARD
         MVC   BUFFER,TABLE
         CLC   BUFFER,TABLE
         CLC   LINE+10(8),CARD
         XC    BUFFER(64),BUFFER
         OC    BUFFER(32),CARD
         NC    BUFFER(8),LINE
         TR    LINE(40),TABLE
         TRT   CARD(40),STOPS
         LM    4,7,LONG
         MVCL  4,6
         MVZ   BUFFER(12),CARD
         STC   3,CARD+70
         BCT   3,LOOP
         B     FINISH
LONG     DC    A(BUFFER+64,192,CARD,X'40000000'+80)
RESULTS  DS    0D
LINE     DC    CL133' '
CARD     DC    CL80'A LINE OF TEXT WITH A COMMA, NEAR THE MIDDLE'
BUFFER   DC    XL256'00'
TABLE    DC    256AL1(255-(*-TABLE))
STOPS    DC    107X'00',X'04',148X'00'
