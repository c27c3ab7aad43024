-- The documents of the projection of open items, in the shape that Marten expects.
CREATE TABLE ledger.mt_doc_openitems (
    id                  bigint                      NOT NULL,
    data                jsonb                       NOT NULL,
    mt_last_modified    timestamp with time zone    NULL DEFAULT (transaction_timestamp()),
    mt_version          uuid                        NOT NULL DEFAULT (md5(random()::text || clock_timestamp()::text)::uuid),
    mt_dotnet_type      varchar                     NULL,
CONSTRAINT pkey_mt_doc_openitems_id PRIMARY KEY (id)
);

-- A role keeps working after the upgrade: it gets the rights that it has on the other projections.
DO $$
DECLARE granted record;
BEGIN
    FOR granted IN
        SELECT rights.privilege_type, rights.grantee::regrole AS role
        FROM pg_class, aclexplode(relacl) AS rights
        WHERE pg_class.oid = 'ledger.mt_doc_positions'::regclass AND rights.grantee <> 0
    LOOP
        EXECUTE format('GRANT %s ON ledger.mt_doc_openitems TO %s', granted.privilege_type, granted.role);
    END LOOP;
END $$;
