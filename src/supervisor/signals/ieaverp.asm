* RPSGNL: asks another processor for a service, by external call.
* Entry: R0 the request bits, R1 its PCCA, R14 the return address.
* Exit:  as from IEAVEDR.
IEAVERP  MODULE
         ENTRY IEAVEXS
         ASSIST requestPendableService
         BASE  R15
         LA    R0,2                External call
         L     R15,=V(IEAVEDR)
         BR    R15
*
* The external call's second-level handler. Going through the
* dispatcher afterwards is all that a SWITCH asks for.
IEAVEXS  ASSIST takePendableRequests
         BR    R14
         MODEND
         END
