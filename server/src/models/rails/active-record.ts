// What the methods of Active Record and Action Pack give and do, by name. test/fixtures/rails/records/ runs them.

function names(list: string): ReadonlySet<string> {
  return new Set(list.trim().split(/\s+/));
}

/** Each gives a new relation, and leaves its receiver as it was. */
export const QUERIES = names(
  `where rewhere order reorder reverse_order limit offset joins left_joins left_outer_joins includes preload eager_load
   references group having distinct select reselect unscope readonly none or merge`,
);

/** These give a relation too. The last three are Kaminari's and will_paginate's. */
export const GIVES_RELATION = names("all unscoped not page per paginate");

/** Each makes a new record from the row that it finds, unless it is called on an association that is loaded. */
export const FINDERS = names("find find_by find_by! first first! last last! take take! sole");

export const BUILDERS = names(
  "new build create create! find_or_create_by find_or_create_by! find_or_initialize_by first_or_create first_or_initialize",
);

/** A model keeps one frozen answer to each of these. */
export const FROZEN_ON_MODEL = names(
  "column_names attribute_names columns columns_hash content_columns column_defaults",
);

/** A record makes a new hash or array for each call of these. */
export const COPIES_OF_RECORD = names("attributes attribute_names as_json serializable_hash changes changed");

export const COPIES_OF_RELATION = names("to_a to_ary ids pluck");

export const COPIES_OF_ERRORS = names("[] full_messages full_messages_for messages_for to_a");

/** Each gives new parameters. `require` and `[]` give the ones inside, the same each time. */
export const COPIES_OF_PARAMETERS = names(
  "permit expect merge reverse_merge with_defaults except slice to_h to_unsafe_h",
);

export const CACHE_READS = names("read fetch");

/** On the association of a saved record, each of these writes to the database at once. */
export const COLLECTION_WRITES = names("<< push append concat delete clear replace");

/** These change what an association lists, too. */
export const COLLECTION_CHANGES = names("build new create create! destroy destroy_all delete_all reload reset");

export const ATTRIBUTE_WRITES = names(
  "update update! assign_attributes attributes= write_attribute []= update_attribute update_column update_columns increment! toggle!",
);

export const SAVES = names("save save! update update! update_attribute update_column update_columns");

/** Readers that every record has, which are no columns of its own. */
export const NO_ATTRIBUTES = names(
  `id errors inspect cache_key cache_version cache_key_with_version previous_changes saved_changes changed_attributes
   changes_to_save logger connection model_name hash object_id dup clone reload save destroy delete touch itself
   presence validation_context methods instance_variables caller binding rand`,
);
