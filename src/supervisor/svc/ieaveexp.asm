* The exit prologue: where SVC routines return.
* Entry: key 0, with the caller's results in R15, R0 and R1.
* Exit:  to the SVC's caller, or the dispatcher if other work is ready.
IEAVEEXP MODULE
         ENTRY IEAVEXP1,IEAVEXPR
IEAVEXP1 ASSIST leaveType1Svc
IEAVEXPR ASSIST leaveSvrb
         MODEND
         END
