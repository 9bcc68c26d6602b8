* SNAP and SDUMP (SVC 51), and SDUMP's branch entry.
* Entry: R1 the parameter list, R14 the return address.
* Exit:  R15 the return code.
IEAVAD00 MODULE
         ENTRY IGC0005A,IEAVTSDX,IEAVSDBF
IGC0005A ASSIST takeRequestedDump
         BR    R14
IEAVTSDX ASSIST scheduleDumpByBranch
         BR    R14
*
* The buffer in which SDUMP's callers keep data that would not last.
IEAVSDBF DC    512D'0'
         MODEND
         END
