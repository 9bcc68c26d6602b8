* The missing interrupt handler's task.
* Entry: as a system task. It never ends.
IGFTMCHK MODULE
         BASE  R9
         ESTAE MIHESTAE
SLEEP    BASE  R9
         L     R2,=V(IECIOCOM)
         USING IOCOM,R2
         STIMER WAIT,BINTVL=IOCMIHIV
         ASSIST scanForMissingInterrupts
         L     R15,=A(SLEEP)
         BR    R15
MIHESTAE RESTART SLEEP
         MODEND IECDIOCM,IHASDWA
         END
