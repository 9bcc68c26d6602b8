* Calls the module that NAME names, and returns what it returns.
CALLER   CSECT
         YREGS
         SAVE  (14,12)
         LR    R12,R15
         USING CALLER,R12
         ST    R13,SAVE+4
         LA    R13,SAVE
         ESTAE EXIT
CALL     LINK  EPLOC=NAME
         L     R13,SAVE+4
         RETURN (14,12),RC=(15)
*
EXIT     SETRP RC=0
         BR    R14
NAME     DC    CL8'HELLO'
SAVE     DS    18F
         END
