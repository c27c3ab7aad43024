-- Nothing in the log is ever changed: the database refuses UPDATE, DELETE and TRUNCATE.
create function ledger.refuse_change() returns trigger language plpgsql as $$
begin
    raise exception 'The log is append-only: % on %.% is refused', tg_op, tg_table_schema, tg_table_name
        using errcode = 'restrict_violation', hint = 'A correction is a later event.';
end
$$;

create trigger append_only before update or delete or truncate on ledger.mt_events
    for each statement execute function ledger.refuse_change();
create trigger append_only before update or delete or truncate on ledger.headers
    for each statement execute function ledger.refuse_change();
create trigger append_only before update or delete or truncate on ledger.subjects
    for each statement execute function ledger.refuse_change();
create trigger append_only before update or delete or truncate on ledger.source_chunks
    for each statement execute function ledger.refuse_change();

-- Marten updates the stream's version with each append, so only its removal is refused.
create trigger append_only before delete or truncate on ledger.mt_streams
    for each statement execute function ledger.refuse_change();

-- Payloads are packed already, and compressing them again only costs time.
alter table ledger.mt_events alter column bdata set storage external;
