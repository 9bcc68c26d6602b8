* An I/O driver that takes its IOSBs from the I/O supervisor's storage
* manager. With any PARM it frees its first block twice: the bug.
DRIVER   CSECT
         SAVE  (14,12)
         LR    12,15
         USING DRIVER,12
         L     2,0(,1)
         MVC   CARELESS,1(2)       The length of the PARM
         MODESET KEY=ZERO,MODE=SUP
         L     9,CVTPTR
         L     9,CVTIXAVL-CVT(,9)
         L     9,IOCORMGT-IOCOM(,9)
         SR    1,1
         BALR  14,9                A block for the first request
         LR    6,1
         BALR  14,9                That request ends: free it
         SR    1,1
         BALR  14,9                The second request gets that block
         LR    7,1
         CLI   CARELESS,0
         BE    BUILD
         LR    1,6
TWICE    BALR  14,9                Clean-up frees the first again
BUILD    XC    0(160,7),0(7)       Clears what is now a free block
         SR    1,1
         BALR  14,9                The third request
         LR    6,1
         SR    1,1
FOURTH   BALR  14,9                The fourth gets the address 0
         BALR  14,9
         LR    1,6
         BALR  14,9
         LR    1,7
         BALR  14,9
         MODESET KEY=NZERO,MODE=PROB
         WTO   'FOUR REQUESTS DONE'
         RETURN (14,12),RC=0
CARELESS DC    X'00'
         CVT   DSECT=YES
         IECDIOCM
         END
