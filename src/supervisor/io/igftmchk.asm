* The missing interrupt handler's task.
* Entry: as a system task. It never ends.
IGFTMCHK MODULE
         BASE  R9
         L     R2,=V(IECIOCOM)
         USING IOCOM,R2
SLEEP    STIMER WAIT,BINTVL=IOCMIHIV
         ASSIST scanForMissingInterrupts
         B     SLEEP
         MODEND IECDIOCM
         END
