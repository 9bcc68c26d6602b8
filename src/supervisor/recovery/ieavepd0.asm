* PURGEDQ.
* Entry: as a type 2 SVC, R1 the list. Each cleanup routine is called
* in key 0 with no lock, R1 the SRB and R2 its parameter.
* Exit: no SRB that matches is queued, or running in this space.
IEAVEPD0 MODULE
         ENTRY IGC123
IGC123   BASE  R9
NEXT     ASSIST purgeNextSrb
         BM    NEXT                One is still running
         BP    DONE
         BALR  R14,R15
         BASE  R15
         L     R15,=A(IGC123)
         BR    R15
DONE     SR    R15,R15
         ASSIST leaveSvrb
         MODEND
         END
