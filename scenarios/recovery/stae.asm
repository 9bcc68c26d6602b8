* Recovers in the manner of OS/360: a STAE exit answers in registers 15
* and 0. It ends with 4 if it had to retry.
OLDSTYLE CSECT
         YREGS
         SAVE  (14,12)
         LR    R12,R15
         USING OLDSTYLE,R12
         STAE  EXIT
         SR    R5,R5
UPDATE   AP    COUNT,=P'1'
         STAE  0
LEAVE    LR    R15,R5
         RETURN (14,12),RC=(15)
*
* The STAE is used up. R1 is its work area, which is now ours.
RETRY    FREEMAIN R,LV=104,A=(1)
         LA    R5,4
         B     LEAVE
         DROP  R12
*
         USING EXIT,R15
EXIT     L     R0,=A(RETRY)
         LA    R15,4
         BR    R14
*
COUNT    DC    PL4'0'
         LTORG
         END
