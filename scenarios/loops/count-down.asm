* Adds 5 for each item after the first. With no items at all the count
* is -1, and BCT, which stops only at zero, goes round 4 billion times.
COUNTER  CSECT
         YREGS
         SAVE  (14,12)
         LR    R12,R15
         USING COUNTER,R12
         SR    R4,R4
         L     R3,ITEMS
         BCTR  R3,0
ADD      LA    R4,5(,R4)
         BCT   R3,ADD
DONE     RETURN (14,12),RC=0
ITEMS    DC    F'0'
         END
