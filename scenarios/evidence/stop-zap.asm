* Copies a routine that stops the whole system into every PSA. Then it
* runs on in key 0 past SUSPECT, where a zap can branch to that routine.
STOPZAP  CSECT
         SAVE  (14,12)
         LR    12,15
         USING STOPZAP,12
         USING PSA,0
         MODESET KEY=ZERO,MODE=SUP
         MVC   PATCH(LENGTH),ROUTINE
         L     2,CVTPTR
         L     2,CVTPCCAT-CVT(,2)
         LH    3,PSACPUPA
         X     3,=F'1'             The other processor
         SLL   3,2
         L     2,0(3,2)
         LTR   2,2
         BZ    READY
         L     2,PCCAPSAV-PCCA(,2)
         MVC   PATCH(LENGTH,2),ROUTINE
READY    LA    5,1234              Evidence that the dump should keep
SUSPECT  NOP   0
         MODESET KEY=NZERO,MODE=PROB
         RETURN (14,12),RC=0
         LTORG
*
* It runs at PATCH with no base register, so that it saves all sixteen.
PATCH    EQU   X'F00'
         DS    0D
ROUTINE  STNSM PATCH+MASK-ROUTINE,X'FC'
         STCTL 0,0,PATCH+SAVED-ROUTINE
         NI    PATCH+SAVED-ROUTINE,X'EF'   No low-address protection
         LCTL  0,0,PATCH+SAVED-ROUTINE
         STM   0,15,PATCH+SAVED-ROUTINE
         L     2,CVTPTR
         L     2,CVTCSD-CVT(,2)
         TM    CSDCPUAL-CSD(2),X'C0'       Are both processors online?
         BNO   PATCH+HALT-ROUTINE
         LH    3,PSACPUPA
         LA    4,1
         XR    3,4
OTHER    SIGP  0,3,9                       Stop and store status
         BC    6,PATCH+OTHER-ROUTINE
HALT     MVC   0(8,0),PATCH+WAITPSW-ROUTINE  A restart waits again
         LPSW  0
MASK     DS    X
         DS    0D
WAITPSW  DC    X'000E0000',X'0000DEAD'
LENGTH   EQU   *-ROUTINE
SAVED    EQU   ROUTINE+X'80'
         IHAPSA
         IHAPCCA
         IHACSD
         CVT   DSECT=YES
         END
