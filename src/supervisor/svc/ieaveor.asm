* EXIT (SVC 3): ends the top RB. Programs get CVTEXIT in R14.
* Entry: as a type 1 SVC.
* Exit:  to the RB below, or to task termination if there is none.
IEAVEOR  MODULE
         BASE  R9
         PROTECT
         ASSIST exitRequestBlock
IEAVEORR SVCFRR
         MODEND IHAFRRS
         END
