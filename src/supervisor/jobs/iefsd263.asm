* The initiator: the first task of a job's address space.
* Entry: enabled, key 0, supervisor state.
* Exit:  none. The address space ends when the job has.
IEFSD263 MODULE
         BASE  R9
         ASSIST fetchRegionExit    R15 the installation's IEALIMIT
         BNZ   ATTACH
         BALR  R14,R15
         ASSIST setRegionLimits
ATTACH   LOCK  LOCAL
         PROTECT
         ASSIST attachJobStep      R1 the ECB that its end posts
         UNPROTECT
         UNLOCK LOCAL
         ASSIST waitForEcb
         ASSIST endJob             R1 an ECB that is never posted
         ASSIST waitForEcb
IEFIB620 SVCFRR
*
* Where a job step task starts: it fetches its own program, so that a
* failure to find it is that task's abend.
* Entry: key 0, R1 the program's parameter list.
* Exit:  to the program, in key 8 and problem state.
         ENTRY IEFSTEP
IEFSTEP  BASE  R9
         ASSIST updateLinkPackArea
         ASSIST fetchJobStepProgram
         ASSIST enterJobStepProgram
         MODEND IHAFRRS
         END
