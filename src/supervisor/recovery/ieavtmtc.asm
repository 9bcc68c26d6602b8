* The master's task that ends address spaces.
* Entry: as a system task. It never ends, and keeps its progress in
* storage, so that it can be started again here at any time.
IEAVTMTC MODULE
         ENTRY IEAVTMRS
         BASE  R9
NEXT     LA    R8,100
FIND     ASSIST findSpaceToEnd     R7 the ASCB
         BZ    SRBS
         BP    BUSY
         ASSIST waitForEcb
         B     NEXT
*
* A processor is still in the address space, and has been signalled.
BUSY     BCT   R8,FIND
         STIMER WAIT,BINTVL=PAUSE
         B     NEXT
*
SRBS     ASSIST findRoutineForEndingSpace
         BNZ   PURGE
         LR    R13,R3
         BALR  R14,R15             A resource manager, or an RMTR
         BASE  R15
         L     R15,=A(IEAVTMTC)
         BR    R15
*
PURGE    BASE  R9
         LOCK  LOCAL
         LOCK  CMSEQDQ
MANAGER  ASSIST countPurgeAttempt
         ASSIST purgeAddressSpaceResources
         BZ    MANAGER
         UNLOCK CMSEQDQ
         UNLOCK LOCAL
         L     R15,=A(IEAVTMTC)
         BR    R15
*
* The ESTAE exit of every system task: it retries at the task's start.
IEAVTMRS ASSIST restartSystemTask
         BR    R14
PAUSE    DC    F'10'               A tenth of a second
*
* What the installation's resource managers are told of it.
         LTORG
IEAVTRML CSECT
         DC    42F'0'
         MODEND
         END
