* A subtask and then its parent each run the module RATES.
QUOTES   CSECT
         YREGS
         SAVE  (14,12)
         LR    R12,R15
         USING QUOTES,R12
         LOAD  EP=RATES
START    ATTACH EP=RATES,ECB=ENDED
         ST    R1,SUBTASK
         STIMER WAIT,BINTVL=MOMENT
SECOND   LINK  EP=RATES
         WAIT  ECB=ENDED
         DETACH SUBTASK
         RETURN (14,12),RC=0
MOMENT   DC    F'10'
ENDED    DC    F'0'
SUBTASK  DS    A
         END
