* Loads, stores and branches: 16 instructions a turn, one a call.
LOOP     L     4,COUNT
         LA    4,1(,4)
         ST    4,COUNT
         ALR   5,4
         MVC   COPY(16),COUNT
         CLC   COPY(8),OTHER
         BE    NEVER
         TM    COUNT+3,X'03'
         BAL   14,ROUTINE
         BCT   3,LOOP
NEVER    ST    5,OTHER
         B     FINISH
ROUTINE  STM   4,7,SAVED
         LR    6,4
         SLL   6,3
         ALR   8,6
         LM    4,7,SAVED
         BR    14
RESULTS  DS    0D
COUNT    DC    4F'0'
COPY     DC    4F'0'
OTHER    DC    2F'-1'
SAVED    DC    4F'0'
