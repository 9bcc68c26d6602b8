* An SRB routine with no task of its own. Its FRR retries, and it then
* returns 4.
ROUTINE  CSECT
         YREGS
* Entry: SRB mode, R14 the return address, R15 this address.
         LR    R10,R15
         USING ROUTINE,R10
         LR    R9,R14
         SETFRR A,FRRAD=AFRR,WRKREGS=(R2,R3)
         SR    R5,R5
UPDATE   AP    COUNT,=P'1'
LEAVE    SETFRR D,WRKREGS=(R2,R3)
         LR    R15,R5
         BR    R9
RETRY    LA    R5,4
         B     LEAVE
         DROP  R10
*
         USING FRR,R15
FRR      L     R2,=A(RETRY)
         SETRP RC=4,RETADDR=(2),RECORD=YES
         BR    R14
*
AFRR     DC    A(FRR)
COUNT    DC    PL4'0'
         LTORG
         IHAPSA
         IHAFRRS
         IHASDWA
         END
