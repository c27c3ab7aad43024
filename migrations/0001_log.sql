-- The log beside Marten's own tables, which the next migration makes.
create schema if not exists ledger;

create table ledger.migrations (
    name       text primary key,
    sha256     text not null,
    applied_at timestamptz not null default now()
);

-- One row. A new ledger records the European register first, unless it was made empty.
create table ledger.origin (
    wants_register boolean not null
);

-- The canonical header of each event. The other columns repeat parts of it, to be searched by.
create table ledger.headers (
    position    bigint primary key check (position > 0),
    commit_end  bigint not null check (commit_end >= position),
    type        text not null,
    recorded_at timestamptz not null,
    days        daterange not null,
    header      bytea not null,
    -- The hash of the largest complete subtree of the Merkle tree that ends with this header.
    subtree     bytea not null
);
create index headers_by_commit on ledger.headers (commit_end);
create index headers_by_type on ledger.headers (type, position);
create index headers_by_time on ledger.headers (recorded_at);
create index headers_by_days on ledger.headers using gist (days);

-- Finds the events about a file or an id, whatever their days.
create table ledger.subjects (
    subject  text not null,
    position bigint not null,
    primary key (subject, position)
);

-- Source files under their hash. Each chunk expands to at most 4 MiB.
create table ledger.source_chunks (
    sha256 text not null,
    number integer not null,
    brotli bytea not null,
    primary key (sha256, number)
);
alter table ledger.source_chunks alter column brotli set storage external;
