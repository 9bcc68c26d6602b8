* Runs a job's program as an SRB, related to the job step task.
* Entry: that task, in key 0; R1 the PARM list, R15 the program, R14
* the return address. Exit: R15 as the program returned it.
IEAVSRBD MODULE
         ENTRY IEAVSRBE
         ASSIST scheduleJobSrb     R1 the ECB
         ASSIST waitForEcb
         L     R15,0(,R1)
         BR    R14
*
* The SRB. The program gets R0 the SRB and R1 the PARM list.
IEAVSRBE ASSIST enterJobSrb
         BALR  R14,R15
         SPKA  0
         ASSIST reportJobSrbReturn
         BASE  R15
         L     R15,=V(IEAPDSRT)
         BR    R15
         MODEND
         END
