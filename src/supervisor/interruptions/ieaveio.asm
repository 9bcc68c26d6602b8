* The I/O first-level interruption handler.
* Entry: from the I/O new PSW.
* Exit:  to the interrupted SRB or disabled code, or the dispatcher.
IEAVEIO  MODULE
         ENTRY IEAVEIOR
         ASSIST enterIoHandler
IEAVEIOR BASE  R9                  Recovery may start again here
         L     R15,=V(IECINT)
         BALR  R14,R15
         ASSIST leaveHandler
         MODEND
         END
