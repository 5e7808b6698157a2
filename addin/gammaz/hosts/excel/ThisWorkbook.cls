Option Explicit

' Only passes Excel's events on: all that is done with them is in GammazLinks.

Private WithEvents Host As Application

Private Sub Workbook_Open()
    Set Host = Application
    GammazStarted
End Sub

Private Sub Host_WorkbookOpen(ByVal Wb As Workbook)
    GammazOpened Wb
End Sub

Private Sub Host_WorkbookActivate(ByVal Wb As Workbook)
    GammazActivated Wb
End Sub
