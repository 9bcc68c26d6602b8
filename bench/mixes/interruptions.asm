* Each turn has two supervisor calls, a program interruption and
* their handlers: 17 instructions.
         MVC   X'60'(16,0),NEWPSWS
LOOP     SVC   1
         LA    4,1(,4)
         SVC   2
         DC    H'0'                An operation exception
         BCT   3,LOOP
         ST    4,COUNTS+8
         B     FINISH
ONSVC    STM   0,15,SAVED
         LH    1,X'8A'
         ST    1,COUNTS
         LM    0,15,SAVED
         LPSW  X'20'
ONCHECK  MVC   COUNTS+4(4),X'8C'
         LPSW  X'28'
         DS    0D
NEWPSWS  DC    X'04080000',A(ONSVC),X'04080000',A(ONCHECK)
RESULTS  DS    0D
COUNTS   DC    3F'0'
SAVED    DC    16F'0'
