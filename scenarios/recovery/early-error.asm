* Sets up its exit, and only then the flag that the exit relies on.
TABLES   CSECT
         YREGS
         SAVE  (14,12)
         LR    R12,R15
         USING TABLES,R12
         GETMAIN R,LV=256          The table, which is shared
         ST    R1,TABLE
         ESTAE EXIT
EARLY    MVI   SHARED,1
FINISH   ESTAE 0
         L     R1,TABLE            Its real owner frees it
         FREEMAIN R,LV=256,A=(1)
         RETURN (14,12),RC=0
         DROP  R12
*
* Frees the table, unless it is shared, and retries.
EXIT     LR    R10,R15
         USING EXIT,R10
         LR    R2,R1
         CLI   SHARED,1
         BE    KEEP
         L     R1,TABLE
         FREEMAIN R,LV=256,A=(1)
KEEP     L     R3,=A(FINISH)
         SETRP WKAREA=(2),RC=4,RETADDR=(3),RETREGS=YES,FRESDWA=YES
         BR    R14
*
TABLE    DC    A(0)
SHARED   DC    X'00'
         LTORG
         IHASDWA
         END
