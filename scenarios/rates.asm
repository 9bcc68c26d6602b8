* Returns at once, provided that its table has been marked as ready.
* It has one save word, so only one task may run it at a time.
RATES    CSECT
         YREGS
         ST    R14,RETURN-RATES(,R15)
         LR    R11,R15
         USING RATES,R11
LOOKUP   WAIT  ECB=READY
         L     R14,RETURN
         SR    R15,R15
         BR    R14
READY    DC    X'40000000'         An ECB that is already posted
RETURN   DS    F
         END
