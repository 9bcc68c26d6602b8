* Calls the common services, for sweep --services and for explore.
SERVICES CSECT
         YREGS
         SAVE  (14,12)
         LR    R12,R15
         USING SERVICES,R12
         ESTAE EXIT
         IDENTIFY EP=WORKER,ENTRY=WORKER
         ATTACH EP=WORKER,ECB=ENDED
         ST    R1,SUBTASK
         LINK  EP=WORKER
         WTO   'SERVICES CALLED'
         STIMER WAIT,BINTVL=MOMENT
         TIME  BIN
         WAIT  ECB=ENDED
         DETACH SUBTASK
         LOAD  EP=WORKER
         DELETE EP=WORKER
         ESTAE 0
         RETURN (14,12),RC=0
*
* Both the task and its subtask run this.
WORKER   LR    R11,R14
         L     R12,ABASE-WORKER(,R15)
         ENQ   (MAJOR,MINOR,E,6,SYSTEM)
         GETMAIN R,LV=64,SP=1
         FREEMAIN R,LV=64,SP=1,A=(1)
         DEQ   (MAJOR,MINOR,6,SYSTEM)
         POST  CALLED
         SR    R15,R15
         BR    R11
*
EXIT     SR    R15,R15
         BR    R14
*
ABASE    DC    A(SERVICES)
MOMENT   DC    F'1'
ENDED    DC    F'0'
CALLED   DC    F'0'
SUBTASK  DS    A
MAJOR    DC    CL8'SERVICES'
MINOR    DC    C'SHARED'
         END
