Option Explicit

Private WithEvents Host As Application

Private Sub Workbook_Open()
    Dim book As Workbook
    Set Host = Application
    For Each book In Application.Workbooks
        GammazOpened book
    Next
End Sub

Private Sub Host_WorkbookOpen(ByVal Wb As Workbook)
    If Not Wb.IsAddin Then GammazOpened Wb
End Sub

Private Sub Host_WorkbookActivate(ByVal Wb As Workbook)
    GammazActivated Wb
End Sub
