* Adds 5 for each item after the first, if there are any.
COUNTER  CSECT
         YREGS
         SAVE  (14,12)
         LR    R12,R15
         USING COUNTER,R12
         SR    R4,R4
         L     R3,ITEMS
         S     R3,=F'1'
         BNP   DONE
ADD      LA    R4,5(,R4)
         BCT   R3,ADD
DONE     RETURN (14,12),RC=0
ITEMS    DC    F'0'
         LTORG
         END
