* Gets storage twice. If the second request fails, its ESTAE exit has
* it try once more.
GETTER   CSECT
         YREGS
         SAVE  (14,12)
         LR    R10,R15
         USING GETTER,R10
         ESTAE EXIT
         GETMAIN R,LV=64,SP=1
SECOND   GETMAIN R,LV=64,SP=1
         FREEMAIN R,SP=1
         ESTAE 0
         RETURN (14,12),RC=0
*
* Entry: R1 the SDWA. It retries once.
         PUSH  USING
         DROP  ,
         USING EXIT,R15
EXIT     C     R0,=F'12'
         BE    GIVEUP
         TS    TRIED
         BNZR  R14
         LR    R3,R14
         L     R2,=A(SECOND)
         DROP  R15
         SETRP RC=4,RETADDR=(R2),RETREGS=YES,FRESDWA=YES
         BR    R3
GIVEUP   SR    R15,R15
         BR    R14
         POP   USING
TRIED    DC    X'00'
         LTORG
         IHASDWA
         END
