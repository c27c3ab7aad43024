namespace Ledger.App.Api;

/// <summary>The columns and parameters that several routes share.</summary>
internal static class SharedColumns
{
    public const string Usual = "asOf party";
    public const string OfFile = "name decimal dates encoding area";

    public const string Totals = "party,product,component,amount_eur";
    public const string Statements =
        "number,party,kind,status,amount_eur,days,run,position,drafted_by,decided_by,reason";
    public const string Disputes = "dispute,statement,party,status,step,recorded_at,user,text";
    public const string Status =
        "position,recorded_at,imports,withdrawn,settled_days,settled,provisional_days,provisional,stale_days,stale,unsettled_days,unsettled";
    public const string Log = "position,recorded_at,user,type,summary,reason,days,commit_end,authentication,exact_time";
    public const string Jobs = "day,state,user,error";
    public const string Users = "name,role,party,subject,granted_by,granted_at";
    public const string Grant = "name,role,party,subject,token";
}
