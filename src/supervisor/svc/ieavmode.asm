* MODESET (SVC 107).
* Entry: as a type 1 SVC, R1 the changes. Exit: the caller's PSW is set.
IEAVMODE MODULE
         ASSIST changeCallerMode
         BR    R14
         MODEND
         END
