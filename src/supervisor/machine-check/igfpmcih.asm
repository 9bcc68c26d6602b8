* The machine check handler.
* Entry: from the machine check new PSW.
* Exit: to the interrupted code after a soft error, and to its recovery
* after a hard one. After a terminal one the processor stops.
IGFPMCIH MODULE
         ENTRY IGFPMHCA,IGFPMRTM,IGFPTERM
         ASSIST enterMachineCheckHandler
         BASE  R9
         BNZ   IGFPTERM
IGFPMHCA ASSIST analyseMachineCheck
         BNZ   IGFPTERM
IGFPMRTM ASSIST repairMachineDamage
         ASSIST leaveMachineCheckHandler
*
IGFPTERM ASSIST giveUpProcessor
         SIGP  R0,R2,3             Emergency signal: start ACR
         LPSW  OFFLINE             Until the other processor stops it
         DS    0D
OFFLINE  DC    X'000A000000000A27'
         MODEND
         END
