* Has two ESTAE exits. The newer counts errors and percolates; the
* older retries, to end with return code 4.
TWOEXITS CSECT
         YREGS
         SAVE  (14,12)
         LR    R12,R15
         USING TWOEXITS,R12
         ESTAE OLDER,RECORD=YES
         ESTAE NEWER
         SR    R15,R15
UPDATE   AP    COUNT,=P'1'
LEAVE    RETURN (14,12),RC=(15)
RETRY    LA    R15,4
         B     LEAVE
         DROP  R12
*
         USING NEWER,R15
NEWER    AP    ERRORS,=P'1'
         BR    R14
         USING OLDER,R15
OLDER    L     R2,=A(RETRY)
         SETRP RC=4,RETADDR=(2),FRESDWA=YES
         BR    R14
*
COUNT    DC    PL4'0'
ERRORS   DC    PL4'0'
         LTORG
         IHASDWA
         END
