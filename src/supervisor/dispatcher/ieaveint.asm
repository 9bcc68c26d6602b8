* The intersect service: waits until no other processor is dispatching.
* Entry: disabled, R1 the SVT, R14 the return address, R15 this entry.
* Exit:  R0, R2, R3 and R11 are changed. While it spins, R2 is the
*        number of a processor and R3 that processor's byte of SVTDACTV.
IEAVEINT MODULE
         USING IEAVEINT,R15
         ASSIST findActiveDispatcher
         BZR   R14
         ASSIST beginIntersectSpin
SPIN     LA    R0,250
         LA    R11,SVTDACTV-SVT(R2,R1)
POLL     CLI   0(R11),0
         BE    LOOK
         BCT   R0,POLL
         WINDOW
         ASSIST testSpin           1: ACR is under way, 2: too long
         BZ    LOOK
         LR    R0,R14
         L     R14,=V(IEAVACRS)
         BC    4,CALL
         L     R14,=V(IEEVEXSN)
CALL     BALR  R14,R14
         LR    R14,R0
LOOK     ASSIST findActiveDispatcher
         BNZ   SPIN
         ASSIST endIntersectSpin
         BR    R14
         MODEND IHASVT
         END
